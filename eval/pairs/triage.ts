import { writeFileSync } from 'node:fs';
import { z } from 'zod';
import {
  classShares,
  DEPARTMENTS,
  likeliest,
  PRIORITIES,
  triageInputs,
  triageLocally,
} from '../../lib/helpdesk/tickets/local-triage.ts';
import { FOLDS, type Run, runScript, share } from './script.ts';

const Ticket = z.object({ text: z.string(), department: z.enum(DEPARTMENTS), priority: z.enum(PRIORITIES) });
type Ticket = z.infer<typeof Ticket>;
type Labels = Omit<Ticket, 'text'>;

const STEPS = 300;
const RATE = 2;
const MOMENTUM = 0.9;
const PENALTY = 0.001;
/** A missed urgent ticket costs more than a false alarm. */
const URGENT_WEIGHT = 2.5;

/** Softmax regression by gradient descent, because Newton's method is slow with 400 weights a class. */
function fitClasses(examples: { input: number[]; label: number; weight: number }[], classes: number): number[][] {
  const zeros = (): number[][] => Array.from({ length: classes }, () => examples[0]!.input.map(() => 0));
  const [weights, velocity] = [zeros(), zeros()];
  for (let step = 0; step < STEPS; step++) {
    const shares = examples.map(({ input }) => classShares(weights, input));
    for (const [index, row] of weights.entries()) {
      const gradient = row.map((weight) => PENALTY * weight);
      for (const [place, { input, label, weight }] of examples.entries()) {
        const error = (weight * (shares[place]![index]! - Number(label === index))) / examples.length;
        for (let column = 0; column < row.length; column++) gradient[column]! += error * input[column]!;
      }
      velocity[index] = velocity[index]!.map((speed, column) => MOMENTUM * speed - RATE * gradient[column]!);
      weights[index] = row.map((weight, column) => weight + velocity[index]![column]!);
    }
  }
  return weights.map((row) => row.map((weight) => Number(weight.toFixed(3))));
}

function fitTickets(tickets: (Ticket & { input: number[] })[]): Record<keyof Labels, number[][]> {
  const fitField = (field: keyof Labels, classes: readonly string[]): number[][] =>
    fitClasses(
      tickets.map((ticket) => ({
        input: ticket.input,
        label: classes.indexOf(ticket[field]),
        weight: ticket[field] === 'HIGH' ? URGENT_WEIGHT : 1,
      })),
      classes.length,
    );
  return { department: fitField('department', DEPARTMENTS), priority: fitField('priority', PRIORITIES) };
}

function report(title: string, results: [wanted: Labels, got: Labels][]): void {
  const right = (field: keyof Labels): string => share(results.map(([wanted, got]) => wanted[field] === got[field]));
  const calledHigh = (isHigh: boolean): string =>
    share(
      results.filter(([wanted]) => (wanted.priority === 'HIGH') === isHigh).map(([, got]) => got.priority === 'HIGH'),
    );
  console.log(`${title}\n  department right ${right('department')}, priority right ${right('priority')}`);
  console.log(`  urgent found ${calledHigh(true)}, others called urgent ${calledHigh(false)}`);
}

async function fitAndSave({ relevance, files }: Run<Ticket>): Promise<void> {
  const rows = files.flatMap(({ path, rows }) => rows.map((row) => ({ ...row, path })));
  const inputs = await triageInputs(
    relevance,
    rows.map(({ text }) => text),
  );
  const tickets = rows.map((row, index) => ({ ...row, input: inputs[index]!, fold: index % FOLDS }));
  const without = Array.from({ length: FOLDS }, (_, left) => fitTickets(tickets.filter(({ fold }) => fold !== left)));
  const predict = ({ input, fold }: (typeof tickets)[number]): Labels => ({
    department: DEPARTMENTS[likeliest(classShares(without[fold]!.department, input))]!,
    priority: PRIORITIES[likeliest(classShares(without[fold]!.priority, input))]!,
  });
  for (const { path } of files) {
    report(
      `${path}, cross-validated`,
      tickets.filter((ticket) => ticket.path === path).map((ticket) => [ticket, predict(ticket)]),
    );
  }
  writeFileSync(
    new URL('../../lib/helpdesk/tickets/triage.weights.json', import.meta.url),
    `${JSON.stringify(fitTickets(tickets))}\n`,
  );
}

await runScript(Ticket, async (run) => {
  if (run.fit) return fitAndSave(run);
  for (const { path, rows } of run.files) {
    const results: [Labels, Labels][] = [];
    for (const ticket of rows) results.push([ticket, await triageLocally(run.relevance, ticket.text)]);
    report(path, results);
  }
});
