/** Whether a file opens with the header of a message. A typed memo with "From:" and "To:" lines has no machine's fields. */
export function isMail({ name, bytes }: { name: string; bytes: Uint8Array }): boolean {
  const start = Buffer.from(bytes.subarray(0, 65_536)).toString('latin1').replaceAll('\0', '');
  const [header = ''] = start
    .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(?:From .*\r?\n)?/, '')
    .replace(/\r\n?/g, '\n')
    .split('\n\n', 1);
  if (!/^[\w-]+:/.test(header)) return false;
  if (/\.(?:eml|mht|mhtml)$/i.test(name)) return /^(?:from|to|subject|date|content-type|mime-version):/im.test(header);
  return (
    /^(?:mime-version|message-id|received|return-path):/im.test(header) &&
    /^(?:from|subject|content-type):/im.test(header)
  );
}
