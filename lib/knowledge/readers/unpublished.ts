import { wordsOfName } from './tabular/column-names.ts';

const YES = /^(?:true|yes|y|1)$/;
const NO = /^(?:false|no|n|0)$/;
const SOMETHING = /^(?!(?:|null|none|0|false|\[\])$)/;
const NOT_FOR_ALL =
  /\b(?:draft|unpublished|not ?published|private|internal|restricted|archived?|trash(?:ed)?|deleted|hidden|pending|review|future|scheduled|agents?|staff|employees?|members|logged|signed|authenticated|password)\b/;

/** The names of fields, and the values with which they keep an article from the public. */
const SIGNS: [name: RegExp, value: RegExp][] = [
  [
    /^(?:is )?(?:draft|unpublished|private|internal(?: only)?|restricted|archived|deleted|trashed|protected)$|^in trash$/,
    YES,
  ],
  [/^(?:is )?(?:published|publish|public|visible)$|^is visible in pkb$/, NO],
  [
    /^(?:(?:post|publish|publishing|publication|article|workflow) )?(?:status|state)$|^(?:visibility|audience|access|visible to)$/,
    NOT_FOR_ALL,
  ],
  // Zendesk and WordPress
  [/^(?:user segment(?: ids?)?|(?:post )?password)$/, SOMETHING],
  // Intercom
  [/^help center audience$/, /^(?!everyone$)./],
  // A folder in Freshdesk
  [/^visibility$/, /^[2-7]$/],
];

/** Whether the fields of an article, a folder or a page's front matter say that it is a draft or only for some. */
export function isUnpublished(fields: Record<string, unknown>): boolean {
  return Object.entries(fields).some(([key, given]) => {
    const name = wordsOfName(key);
    const value = wordsOfName(
      String(typeof given === 'object' && !Array.isArray(given) ? '' : (given ?? '')).slice(0, 100),
    );
    return SIGNS.some(([names, values]) => names.test(name) && values.test(value));
  });
}
