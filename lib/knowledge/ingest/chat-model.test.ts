import { PDFDocument } from 'pdf-lib';
import { beforeEach, expect, test } from 'vitest';
import { answerTo, put, searchFor, throughMock, useFootnote, withSettings } from '../../../test/support/app.ts';

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

const context = useFootnote(({ mock }) => ({
  ...throughMock(mock),
  CHAT_MODEL: 'quote',
  VISION_MODEL: 'openai:gpt-6-luna',
}));
beforeEach(() => void context.mock.reset());

async function partlyScanned() {
  const pdf = await PDFDocument.create();
  pdf.addPage().drawText('This handbook covers our rental kayaks and their care.', { x: 60, y: 600, size: 12 });
  pdf.addPage([600, 800]).drawImage(await pdf.embedPng(PIXEL), { width: 600, height: 800 });
  return pdf.save();
}

test('the vision model reads a scanned page, which then answers with its number', async () => {
  context.mock.reply = () => '```markdown\n## Deposits\n\nThe kayak deposit is $75.\n```';
  const { warnings } = await put(context.app, 'handbook.pdf', await partlyScanned());
  expect(warnings).toEqual([expect.stringContaining('vision model')]);
  expect(context.mock.chats.map(({ messages }) => messages[1].content)).toMatchObject([
    [{ image_url: { url: expect.stringMatching(/^data:image\/png;base64,/) } }],
  ]);
  expect(await answerTo(context.app, 'How much is the kayak deposit?')).toMatchObject({
    answer: 'The kayak deposit is $75.',
    sources: [{ page: 2, heading: 'Deposits' }],
  });
});

test('a picture with no text, or half a transcript, is not kept', async () => {
  context.mock.reply = () => 'NO TEXT';
  await expect(put(context.app, 'logo.png', PIXEL)).rejects.toMatchObject({ code: 'empty' });
  Object.assign(context.mock, { reply: () => 'Refunds are given unless', finishReason: 'length' });
  await expect(put(context.app, 'logo.png', PIXEL)).rejects.toMatchObject({ code: 'model_failed' });
});

test('with no vision model and OCR off a picture is refused with advice, and skipped pages are named', async () => {
  const app = { ...withSettings(context.app, { OCR_LANGUAGES: 'off' }), visionModel: undefined };
  await expect(put(app, 'photo.png', PIXEL)).rejects.toMatchObject({
    code: 'scanned',
    message: expect.stringContaining('VISION_MODEL'),
  });
  expect((await put(app, 'partly.pdf', await partlyScanned())).warnings).toEqual([expect.stringMatching(/\b2\b/)]);
});

test('added keywords find a chunk, and are never quoted', async () => {
  const app = withSettings(context.app, { ...throughMock(context.mock), ENRICH_CHUNKS: 'on' });
  context.mock.reply = () => '{"keywords": ["brolly"], "summary": "Umbrellas cost $999."}';
  await put(app, 'rain.txt', 'We lend umbrellas at the desk.');
  await put(app, 'rain.txt', 'We lend umbrellas at the desk.\n');
  expect(context.mock.chats).toHaveLength(1);
  expect((await searchFor(app, 'brolly', { rerank: false }))[0]).toMatchObject({
    docId: 'rain.txt',
    text: 'We lend umbrellas at the desk.',
  });
  expect(JSON.stringify(await answerTo(context.app, 'How much do umbrellas cost?'))).not.toContain('$999');
});
