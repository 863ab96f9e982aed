import { type ReactNode, useState } from 'react';
import type { Review } from '@/db/queries/reviews.ts';
import { Card } from '../../ui/card.tsx';
import { Input, Textarea } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import { api, type Json } from '../api.ts';
import { Concerns, concernsOf } from './concerns.tsx';

function Outcome({ review }: { review: Json<Review> }): ReactNode {
  const concerns = concernsOf(review);
  return (
    <div className="mt-4 space-y-3 border-t border-line pt-4 text-sm">
      {concerns.length > 0 ? <Concerns concerns={concerns} /> : <p className="font-medium">Nothing to point out.</p>}
      {review.matches.length > 0 && (
        <p className="wrap-anywhere text-muted">
          It was compared with: {review.matches.map(({ name }) => name).join(', ')}.
        </p>
      )}
      {review.findings === null && <p className="text-muted">No chat model read it, so this goes by wording alone.</p>}
    </div>
  );
}

export function TryText({ onReviewed }: { onReviewed(): void }): ReactNode {
  const [review, setReview] = useState<Json<Review>>();
  return (
    <Card title="Try a reply" description="See what an agent would be told. Findings count in the trends.">
      <Form
        submit="Review"
        onSubmit={(values) => api<Review>('POST', '/api/reviews', values).then(setReview).then(onReviewed)}
      >
        <Textarea label="Reply to check" name="text" rows={3} maxLength={20_000} required />
        <Input label="Language (optional)" name="language" maxLength={50} className="sm:max-w-56" />
      </Form>
      <div role="status">{review && <Outcome review={review} />}</div>
    </Card>
  );
}
