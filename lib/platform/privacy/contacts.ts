import { type CountryCode, isPossiblePhoneNumber, isValidPhoneNumber } from 'libphonenumber-js';
import { type Span, spansOf, textBefore } from './span.ts';

const EMAIL =
  /(?<![\p{L}\d._%+-])[\p{L}\d._%+-]{1,64}(?:'[\p{L}\d._+-]{1,64})?@(?:[\p{L}\d-]{1,63}\.){1,8}\p{L}{2,24}/gu;

export const findEmails = (text: string): Span[] => (text.includes('@') ? spansOf(text, EMAIL) : []);

const NUMBER =
  /(?<![\w#$£€+/-]|\d[ .,])\(?\+?\d{1,15}(?:(?:[ .-]|\)[ .-]?| ?\()\d{1,12}){0,7}(?![\w/:]|[.,-]\d|-\w)|(?<=\d )[(+]\d[\d ()-]{7,17}\d(?!\w)/g;
const NORTH_AMERICAN = /^(?:1[ .-]?)?(?:\([2-9]\d\d\)[ -]?|[2-9]\d\d[ .-])\d{3}[ .-]\d{4}$/;
const BRITISH_MOBILE = /^07\d{9}$/;
const DATE = /(?<![\d.-])(?:\d\d?([.-])\d\d?\1(?:19|20)\d\d|(?:19|20)\d\d([.-])\d\d?\2\d\d?)(?![\d.-])/;
const PHONE_LABEL =
  /\b(?:(?:tele)?phone|tel|mobile|cell|landline|fax|call|ring|text|sms|whatsapp|reach me|contact|my number|tel[eé]fono|t[eé]l[eé]phone|telefon|handy)\b\D{0,25}$/i;
const OTHER_LABEL =
  /\b(?:order|tracking|serial|s\/n|invoice|ref|reference|account|sku|part|item|model|imei|isbn|ean|upc|ticket|case|rma|code|id|awb|waybill|parcel|shipment)\b(?: (?:number|no|id|code))?(?: is| was)?[ .:#]{0,4}$/i;
/** Between them, their plans cover most numbers that are dialled with a leading zero. */
const TRUNK_ZERO_COUNTRIES: CountryCode[] = ['GB', 'DE', 'FR', 'AU', 'IN'];

/** Bare digits could be an order number, so they need a label that says they are a phone's. */
function isPhoneNumber(written: string, before: string): boolean {
  const digits = written.replace(/\D/g, '');
  if (digits.length < 7 || digits.length > 17) return false;
  if (/^\(?\+/.test(written)) return isPossiblePhoneNumber(`+${digits}`);
  if (OTHER_LABEL.test(before) || DATE.test(written)) return false;
  if (NORTH_AMERICAN.test(written) || BRITISH_MOBILE.test(written)) return true;
  if (PHONE_LABEL.test(before)) return digits.length <= 14 && !/^\d+\.\d\d$/.test(written);
  if (digits === written || !digits.startsWith('0') || digits.length < 10) return false;
  if (digits.startsWith('00')) return isValidPhoneNumber(`+${digits.slice(2)}`);
  return digits.length <= 12 && TRUNK_ZERO_COUNTRIES.some((country) => isValidPhoneNumber(digits, country));
}

export function findPhoneNumbers(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 0: run, index } of text.matchAll(NUMBER)) {
    const start = index + Number(run.startsWith('(') && !run.includes(')'));
    const whole = text.slice(start, index + run.length);
    // In "415-555-0132 9 to 5", the last group is not part of the number.
    const phone = [whole, whole.replace(/ \d{1,2}$/, '')].find((written) =>
      isPhoneNumber(written, textBefore(text, start)),
    );
    if (phone) spans.push([start, start + phone.length]);
  }
  return spans;
}
