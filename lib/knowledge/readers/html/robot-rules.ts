export const USER_AGENT = 'FootnoteBot';

/** These take a value after a colon, and so look like the name of a bot. */
const WITH_VALUE = /^(?:max-[\w-]+|unavailable_after)$/;

/** What `X-Robots-Tag` headers or robots meta tags ask of us. After "otherbot:", the rest of a line is not for us. */
export function robotRules(lines: string[]): { noindex: boolean; nofollow: boolean } {
  const rules = lines.flatMap((line) => {
    let isForUs = true;
    return line
      .toLowerCase()
      .split(',')
      .flatMap((part) => {
        const [, name, rest = part] = /^\s*([a-z][\w-]*)\s*:(.*)/.exec(part) ?? [];
        if (name && WITH_VALUE.test(name)) return isForUs ? rest.trim().split(/\s+/).slice(1) : [];
        if (name) isForUs = name === USER_AGENT.toLowerCase() || name === 'robots';
        return isForUs ? rest.split(/[\s;]+/) : [];
      });
  });
  const asks = (rule: string): boolean => rules.includes(rule) || rules.includes('none');
  return { noindex: asks('noindex'), nofollow: asks('nofollow') };
}
