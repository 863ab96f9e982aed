import assert from 'node:assert/strict';
import { until } from './client.ts';

const SECTIONS = 6;
const MARKER = /\bd(\d+)v(\d+)s(\d+)\b/g;
const markersOf = (number, version) => Array.from({ length: SECTIONS }, (_, n) => `d${number}v${version}s${n}`);
const markersIn = (text) => text.match(MARKER) ?? [];

/** Every section names its document, version and place. The last is shared by all documents, as a footer would be. */
const textOf = (number, version) =>
  markersOf(number, version)
    .map((marker, n) => `## Shelf ${n}\n\nThe crate on this shelf has the label ${marker} and is counted weekly.\n\n`)
    .join('') + '## Questions\n\nAsk the warehouse desk.';

/** What was sent to a site and what it acknowledged, to hold it to afterwards. */
export function newLedger() {
  const documents = [];
  const answers = [];
  const jobs = new Map();
  const counts = { documents: 0, deletions: 0, answers: 0, unanswered: 0 };
  const isAcknowledged = ({ status }, kind) => {
    const yes = status >= 200 && status < 300;
    counts[yes ? kind : 'unanswered']++;
    return yes;
  };

  async function checkDocument(client, document, listed) {
    const { source, number, stored, sent, deletion } = document;
    if (!listed) return assert.ok(!stored || deletion, `${source} was acknowledged, and is gone.`);
    assert.notEqual(deletion, 'acknowledged', `${source} was deleted, and is back.`);
    assert.equal(listed.state, 'live', `${source} is half visible.`);
    const { text, chunks } = await client.get(`/api/documents/${listed.id}`);
    const version = Number(/v(\d+)/.exec(markersIn(text)[0])?.[1]);
    assert.ok(version >= stored && version <= sent, `${source} shows version ${version}, after ${stored} was stored.`);
    for (const shown of [text, chunks.map((chunk) => chunk.text).join(' ')])
      assert.deepEqual(markersIn(shown), markersOf(number, version), `${source} is not whole.`);
    return version;
  }

  async function checkSearch(client, { source, number }, version) {
    const query = markersOf(number, version).at(-1);
    const search = { query, topK: 100, rerank: false };
    const { body: results } = await client.send('POST', '/api/semantic-search/search', search);
    const found = results.filter(({ docId }) => docId === source).flatMap(({ text }) => markersIn(text));
    assert.ok(found.includes(query), `Search does not find ${query}.`);
    assert.deepEqual(
      found.filter((marker) => !markersOf(number, version).includes(marker)),
      [],
      'Versions are mixed.',
    );
  }

  const ledger = {
    documents,
    counts,
    newDocument() {
      const number = documents.length;
      documents.push({ number, source: `stock-${number}.md`, sent: 0, stored: 0 });
      return documents[number];
    },
    /** Sends a document's next version. `how` is `upload`, `async` or `text`. */
    async put(client, how, document = ledger.newDocument()) {
      const version = ++document.sent;
      const text = textOf(document.number, version);
      const reply = await (how === 'text'
        ? client.ingest(document.source, text)
        : client.upload(document.source, text, { async: how === 'async' }));
      document.checked = false;
      if (isAcknowledged(reply, 'documents') && how === 'async') jobs.set(reply.body.jobId, { document, version });
      if (reply.status === 200) document.stored = version;
      // An upload that may still run would bring a deleted document back.
      else document.mayBeQueued ||= how !== 'text';
      return reply;
    },
    async remove(client, document) {
      const found = await client.send('GET', `/api/documents?query=${document.source}`);
      if (found.status !== 200) return found;
      const { id } = found.body.documents.find(({ source }) => source === document.source);
      Object.assign(document, { deletion: 'sent', checked: false });
      const reply = await client.send('DELETE', `/api/documents/${id}`);
      if (isAcknowledged(reply, 'deletions')) document.deletion = 'acknowledged';
      return reply;
    },
    async ask(client, question, conversationId) {
      const reply = await client.ask(question, conversationId);
      if (isAcknowledged(reply, 'answers')) answers.push(reply.body);
      return reply;
    },
    keepAnswer: (answer) => answers.push(answer),

    /** Holds while jobs still run. Unless `all`, what is unchanged since the last check is only looked for. */
    async check(client, { all = false } = {}) {
      // Noted first, since a request that is still open may be acknowledged after the list is read.
      const expected = documents.map((document) => [document, { ...document }]);
      const listed = new Map((await client.list('documents')).map((document) => [document.source, document]));
      for (const [document, known] of expected) {
        if (known.inUse && known.deletion) continue;
        const entry = listed.get(document.source);
        if (!all && entry && document.checked === entry.revision) continue;
        const version = await checkDocument(client, known, entry);
        if (all && version) await checkSearch(client, document, version);
        document.checked = entry?.revision;
      }
      for (const answer of answers.filter(({ checked }) => all || !checked)) {
        const { body } = await client.send('GET', `/api/conversations/${answer.conversationId}`);
        const kept = body.messages?.find(({ id }) => id === answer.messageId);
        assert.equal(kept?.text, answer.answer, 'An acknowledged answer is not in its conversation.');
        answer.checked = true;
      }
    },
    /** Waits for every job to end, then checks everything. Returns the jobs. */
    async settle(client, allowedFailures = /^$/) {
      const ended = await until('every job ends', async () => {
        const all = await client.list('jobs');
        return all.every(({ state }) => state === 'done' || state === 'failed') && all;
      });
      for (const { state, code, error } of ended)
        if (state === 'failed') assert.match(code && error ? `${code}: ${error}` : 'no reason', allowedFailures);
      for (const [id, { document, version }] of jobs) {
        const job = ended.find((job) => job.id === id);
        assert.ok(job, `The acknowledged job ${id} is gone.`);
        if (job.state === 'done') document.stored = Math.max(document.stored, version);
      }
      await ledger.check(client, { all: true });
      return ended;
    },
  };
  return ledger;
}
