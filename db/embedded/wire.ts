const ERROR_RESPONSE = 'E'.charCodeAt(0);
const HEADER_BYTES = 5;
const READY_AND_IDLE = Buffer.from('Z\0\0\0\x05I');

/** True when the session is left outside any transaction, with no statement half sent. */
export const endsIdle = (reply: Uint8Array): boolean => READY_AND_IDLE.equals(reply.subarray(-READY_AND_IDLE.length));

/** The message of an error in a reply at which a real Postgres would have ended the session. */
export function fatalErrorIn(reply: Uint8Array): string | undefined {
  const bytes = Buffer.from(reply.buffer, reply.byteOffset, reply.length);
  for (let start = 0, end; start + HEADER_BYTES <= bytes.length; start = end) {
    end = start + 1 + bytes.readUInt32BE(start + 1);
    if (bytes[start] !== ERROR_RESPONSE) continue;
    const fields = bytes.toString('utf8', start + HEADER_BYTES, end).split('\0');
    if (fields.includes('VPANIC') || fields.includes('VFATAL')) return fields.find((f) => f[0] === 'M')?.slice(1) ?? '';
  }
  return undefined;
}

export function fatalReply(code: string, message: string): Uint8Array {
  const bytes = Buffer.from(`E....SFATAL\0VFATAL\0C${code}\0M${message}\0\0`);
  bytes.writeUInt32BE(bytes.length - 1, 1);
  return new Uint8Array(bytes);
}
