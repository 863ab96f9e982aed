import type { Comparison, Filter, FilterValue } from '../../../db/queries/metadata-filter.ts';
import { FootnoteError, storable } from '../../common/index.ts';

const MAX_LENGTH = 4000;
const MAX_DEPTH = 32;

interface Token {
  kind: 'string' | 'number' | 'word' | 'symbol' | 'end';
  text: string;
  position: number;
}

const TOKEN =
  /(?<string>'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*")|(?<number>-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)|(?<word>[\p{L}_][\p{L}\p{N}_.-]*)|(?<symbol>==|!=|<=|>=|&&|\|\||[<>!()[\],])|\s+/iuy;
const CONSTANTS = new Map<string, FilterValue>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

function mistake(position: number, problem: string): FootnoteError {
  return new FootnoteError('invalid_filter', `The filter has a mistake at position ${position + 1}: ${problem}.`);
}

function tokenize(expression: string): Token[] {
  const tokens: Token[] = [];
  const pattern = new RegExp(TOKEN);
  while (pattern.lastIndex < expression.length) {
    const position = pattern.lastIndex;
    const match = pattern.exec(expression);
    if (!match) {
      const found = String.fromCodePoint(expression.codePointAt(position)!);
      const hint = { '=': 'write == to compare', "'": 'this quote is never closed', '"': 'this quote is never closed' };
      throw mistake(position, hint[found as keyof typeof hint] ?? `${JSON.stringify(found)} has no meaning here`);
    }
    const kind = Object.entries(match.groups!).find(([, text]) => text !== undefined)?.[0] as Token['kind'] | undefined;
    if (kind) tokens.push({ kind, text: match[0], position });
  }
  return [...tokens, { kind: 'end', text: '', position: expression.length }];
}

const unquote = (text: string): string => storable(text.slice(1, -1).replace(/\\([^])/g, '$1'));

/** Parses an expression such as `country in ['UK', 'NL'] && year >= 2020`. Positions count from 1. */
export function parseFilter(expression: string): Filter {
  if (expression.length > MAX_LENGTH) throw mistake(MAX_LENGTH, `a filter may have ${MAX_LENGTH} characters at most`);
  const tokens = tokenize(expression);
  let next = 0;

  const peek = (): Token => tokens[next]!;
  const accept = (...texts: string[]): boolean => texts.includes(peek().text.toLowerCase()) && ++next > 0;
  const expected = (what: string): never => {
    throw mistake(peek().position, `expected ${what} but found ${peek().kind === 'end' ? 'the end' : peek().text}`);
  };

  function series(kind: 'and' | 'or', symbol: string, operand: () => Filter): Filter {
    const operands = [operand()];
    while (accept(symbol, kind)) operands.push(operand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  function anyOf(depth: number): Filter {
    return series('or', '||', () => series('and', '&&', () => single(depth)));
  }

  function single(depth: number): Filter {
    if (depth > MAX_DEPTH) throw mistake(peek().position, `a filter may nest ${MAX_DEPTH} levels at most`);
    if (accept('!', 'not')) return { kind: 'not', operand: single(depth + 1) };
    if (!accept('(')) return test();
    const inner = anyOf(depth + 1);
    return accept(')') ? inner : expected('a closing bracket');
  }

  function test(): Filter {
    const { kind, text } = peek();
    if (kind !== 'word' && kind !== 'string') expected('a field name');
    next++;
    const key = kind === 'string' ? unquote(text) : text;
    if (accept('in')) return { kind: 'in', key, values: list() };
    if (accept('not'))
      return accept('in') ? { kind: 'not', operand: { kind: 'in', key, values: list() } } : expected('in');
    if (accept('!=')) return { kind: 'not', operand: { kind: 'compare', key, operator: '==', value: value() } };
    const operator = peek().text as Comparison;
    if (!accept('==', '<', '<=', '>', '>=')) expected('==, !=, <, <=, >, >=, in or not in');
    if (operator !== '==' && CONSTANTS.has(peek().text.toLowerCase())) expected('a number or a quoted text');
    return { kind: 'compare', key, operator, value: value() };
  }

  function list(): FilterValue[] {
    if (!accept('[')) expected('a list in square brackets');
    if (accept(']')) return [];
    const values = [value()];
    while (accept(',')) values.push(value());
    return accept(']') ? values : expected('a comma or ]');
  }

  function value(): FilterValue {
    const { kind, text } = peek();
    const number = kind === 'number' && Number.isFinite(Number(text)) ? Number(text) : undefined;
    const found = kind === 'string' ? unquote(text) : (number ?? CONSTANTS.get(text.toLowerCase()));
    if (found === undefined) return expected('a quoted text, a number, true, false or null');
    next++;
    return found;
  }

  const filter = anyOf(0);
  return peek().kind === 'end' ? filter : expected('&& or ||');
}
