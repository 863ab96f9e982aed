import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { listCuratedAnswers } from '../../../db/queries/curated.ts';
import { answerTo, useFootnote } from '../../../test/support/app.ts';
import { ingestCuratedSet, scoreCuratedAnswer } from './curated-set.ts';
import { MAX_WORDINGS } from '../../common/limits.ts';

const context = useFootnote();

it('makes a curated answer of each document, and scores what is given', async () => {
  const { app } = context;
  const folder = await mkdtemp(join(tmpdir(), 'footnote-curated-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const tooMany = Array.from({ length: MAX_WORDINGS + 5 }, (_, index) => `Opening hours of shop ${index}`);
  const documents = [
    { id: 'jobs', title: 'Jobs', text: 'Are you hiring?\r\n\r\nWhere do I send my CV?' },
    { id: 'hours', title: 'Hours', text: tooMany.join('\n') },
  ];
  await writeFile(join(folder, 'documents.jsonl'), documents.map((row) => JSON.stringify(row)).join('\n'));
  await ingestCuratedSet(app, folder);
  const written = await listCuratedAnswers(app.db, app.now(), 10, 0);
  expect(Object.fromEntries(written.map(({ question, wordings }) => [question, wordings]))).toEqual({
    Jobs: ['Are you hiring?', 'Where do I send my CV?'],
    Hours: tooMany.slice(0, MAX_WORDINGS),
  });

  const score = async (question, ...documents) =>
    scoreCuratedAnswer({ answerable: documents.length > 0, documents }, await answerTo(app, question));
  expect(await score('are you hiring', 'jobs')).toEqual({ right: 1, wrong: 0, correct: 1 });
  expect(await score('are you hiring', 'hours')).toEqual({ right: 0, wrong: 1, correct: 0 });
  expect(await score('Do you sell kombucha?', 'jobs')).toEqual({ right: 0, wrong: 0, correct: 0 });
  expect(await score('Do you sell kombucha?')).toEqual({ refused: 1, correct: 1 });
  expect(await score('Hello')).toEqual({ refused: 0, correct: 0 });
});
