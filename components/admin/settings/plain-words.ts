import { reasonOf, RequestError } from '../../request.ts';

const ENVIRONMENT_NAME = /\b[A-Z]+(?:_[A-Z]+)+\b/;

/** The label of the control in this form that has that name. */
export function labelOf(formId: string, name: string): string | undefined {
  const control = (document.getElementById(formId) as HTMLFormElement | null)?.elements.namedItem(name);
  const label = (control as HTMLInputElement | null)?.labels?.[0]?.textContent;
  return label ? `“${label}”` : undefined;
}

/** The API speaks to programmers: it names a field by its code, and advises on the environment. Staff know neither. */
export function inPlainWords(formId: string, error: unknown): RequestError {
  const labelled = reasonOf(error).replace(/(?<=^|; )([a-z]\w*)(?:\.(\d+))?/g, (whole, name: string, line?: string) => {
    const label = labelOf(formId, name);
    return label ? (line ? `Line ${Number(line) + 1} of ${label}` : label) : whole;
  });
  const [cause, ...advice] = labelled.split(/(?<=\.) (?=[A-Z])/);
  const plain = advice.map((sentence) =>
    ENVIRONMENT_NAME.test(sentence) ? 'Whoever runs Footnote for you can change this on the server.' : sentence,
  );
  return new RequestError([cause, ...plain].join(' '), 400);
}
