import { blocksOfCell, labelled } from '../blocks.ts';
import { QUESTION_LEVEL } from '../plain-text.ts';
import type { Block, ReadBlock } from '../structure.ts';
import { wordsOfName } from './column-names.ts';

const QUESTION =
  /^(?:(?:\S+ ){0,2}questions?(?: text| title)?|q|faqs?|query|fragen?|preguntas?|perguntas?|domanda|vraag|fråga|pytanie|вопрос|问题|問題|質問|질문)$/;
const ANSWER =
  /^(?:(?:\S+ ){0,2}(?:answers?|responses?|reply)(?: text| html)?|a|antwort(?:en)?|r[ée]ponses?|respuestas?|respostas?|risposta|antwoord|svar|odpowiedź|ответ|答案|回答|答え|답변)$/;

export function questionColumns(header: string[]): { question: number; answer: number } | undefined {
  const names = header.map(wordsOfName);
  const question = names.findIndex((name) => QUESTION.test(name));
  const answer = names.findIndex((name) => ANSWER.test(name));
  // With columns A, B, C and so on, "A" and "Q" are only letters.
  return question < 0 || answer < 0 || names.includes('b') ? undefined : { question, answer };
}

/** Turns each row of a question-and-answer table into an entry, so that it is found and quoted alone. */
export function withQuestionEntries(blocks: ReadBlock[]): ReadBlock[] {
  return blocks.flatMap((block): ReadBlock[] => {
    const columns = block.kind === 'table' && block.rows.length > 0 && questionColumns(block.header);
    if (!columns) return [block];
    const entries = block.rows.flatMap((row, index): Block[] => {
      const question = row[columns.question]?.trim();
      // A question cell merged over several rows has one answer in parts.
      const isNew = question && question !== block.rows[index - 1]?.[columns.question]?.trim();
      const details = row.flatMap((cell, column): Block[] =>
        cell.trim() && column !== columns.question && column !== columns.answer
          ? [{ kind: 'paragraph', text: labelled(block.header[column] ?? '', cell) }]
          : [],
      );
      const heading: Block[] = isNew ? [{ kind: 'heading', level: QUESTION_LEVEL, text: question }] : [];
      return [...heading, ...blocksOfCell(row[columns.answer] ?? ''), ...details];
    });
    return block.page === undefined ? entries : entries.map((entry) => ({ ...entry, page: block.page }));
  });
}
