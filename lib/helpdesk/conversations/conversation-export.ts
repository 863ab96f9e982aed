import { stringify } from 'csv-stringify/sync';
import { DateTime } from 'luxon';
import {
  type ExportedMessage,
  listExportedMessages,
  listPlaces,
  type Place,
  type Selection,
} from '../../../db/queries/conversation-list.ts';
import { loadSettings, type PlatformContext } from '../../platform/index.ts';

const COLUMNS = [
  'conversation',
  'time',
  'role',
  'text',
  'outcome',
  'mode',
  'sources',
  'feedback',
  'comment',
  'reason',
  'language',
];
/** Every cell is quoted, since some spreadsheets would start a new one at a semicolon or a tab. */
const FORMAT = { quoted: true, escape_formulas: true, record_delimiter: 'windows' } as const;
const CONVERSATIONS_AT_ONCE = 250;

function rowOf(message: ExportedMessage, zone: string): string[] {
  const { conversationId, createdAt, role, text, status, mode, sourceNames, helpful, comment } = message;
  const time = DateTime.fromJSDate(createdAt, { zone }).toISO({ precision: 'second' });
  const feedback = helpful === null ? '' : helpful ? 'helpful' : 'unhelpful';
  const cells = [
    conversationId,
    time,
    role,
    text,
    status,
    mode,
    [...new Set(sourceNames)].join('; '),
    feedback,
    comment,
    message.reason,
    message.language,
  ];
  // A formula behind white space would pass unescaped, and a spreadsheet may trim it into one.
  return cells.map((cell) => cell?.trimStart() ?? '');
}

/** CSV with a row for each message, newest conversation first. It holds no connection between pieces. */
export async function* exportConversations(app: PlatformContext, selection: Selection): AsyncGenerator<Buffer> {
  const { timeZone } = await loadSettings(app);
  // Without the byte order mark, Excel reads UTF-8 as the local code page.
  yield Buffer.from(stringify([COLUMNS], { ...FORMAT, bom: true }));
  let places: Place[] = [];
  do {
    places = await listPlaces(app.db, selection, CONVERSATIONS_AT_ONCE, places.at(-1));
    const ids = places.map(({ id }) => id);
    const said = Map.groupBy(await listExportedMessages(app.db, ids), ({ conversationId }) => conversationId);
    const rows = ids.flatMap((id) => said.get(id) ?? []).map((message) => rowOf(message, timeZone));
    if (rows.length > 0) yield Buffer.from(stringify(rows, FORMAT));
  } while (places.length === CONVERSATIONS_AT_ONCE);
}
