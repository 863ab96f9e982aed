import type { JobControl } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import type { ArchivedFile } from '../readers/archive.ts';
import type { FileToParse, ParsedFile } from './parse.ts';
import { recogniseScans, transcribeScans } from './transcribe.ts';

/** Has the parser's process read and split a file, or unpack it if it is a ZIP. */
export async function readFile(
  app: IngestContext,
  file: FileToParse,
  control: JobControl,
): Promise<{ parsed: ParsedFile } | { archived: ArchivedFile[] }> {
  const limit = (await app.vectorIndexes.active()).embedder.tokenLimit;
  const renderScans = Boolean(app.visionModel) || app.config.OCR_LANGUAGES.length > 0;
  const read = await app.telemetry.stage('read', () => app.parser.call('parse', { file, limit, renderScans }));
  if (!('scans' in read)) return read;
  if (!app.visionModel) {
    const results = await recogniseScans(app, read.scans, control);
    return { parsed: await app.parser.call('splitRecognised', { file, limit, read: read.scans, results }) };
  }
  const transcripts = await transcribeScans(app, read.scans, control);
  return { parsed: await app.parser.call('split', { file, limit, read: read.scans, transcripts }) };
}
