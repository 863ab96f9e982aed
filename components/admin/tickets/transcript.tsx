import type { ReactNode } from 'react';
import type { TicketDetail } from '@/lib/helpdesk/index.ts';
import { Card } from '../../ui/card.tsx';
import type { Json } from '../api.ts';
import { When } from '../when.tsx';

const SPEAKERS = {
  user: { name: 'Customer', style: 'me-6 bg-sunken' },
  assistant: { name: 'Assistant', style: 'ms-6 border border-line' },
  agent: { name: 'Your team', style: 'ms-6 bg-accent-soft' },
};

function Bubble({ style, heading, text }: { style: string; heading: ReactNode; text: string }): ReactNode {
  return (
    <li className={`rounded-xl px-3.5 py-2.5 ${style}`}>
      <p className="text-xs text-muted">{heading}</p>
      <p dir="auto" className="mt-1 wrap-anywhere whitespace-pre-wrap">
        {text}
      </p>
    </li>
  );
}

export function Transcript({ ticket: { messages, notes, createdAt } }: { ticket: Json<TicketDetail> }): ReactNode {
  const spoken = messages
    .filter(({ text }) => text)
    .map(({ id, role, text, createdAt: at }) => ({ id, text, at, ...SPEAKERS[role] }));
  // A request made in the chat is both a note and a message.
  const noted = notes
    .filter((note) => !messages.some(({ text }) => text === note))
    .map((text) => ({ id: text, text, at: createdAt, ...SPEAKERS.user, name: "Customer's note" }));
  return (
    <Card title="Conversation">
      <ol aria-label="Messages" className="space-y-2.5">
        {[...noted, ...spoken]
          .sort((a, b) => a.at.localeCompare(b.at))
          .map(({ id, name, style, text, at }) => (
            <Bubble
              key={id}
              style={style}
              text={text}
              heading={
                <>
                  <span className="font-medium text-ink">{name}</span> · <When at={at} />
                </>
              }
            />
          ))}
      </ol>
    </Card>
  );
}
