import { FootnoteError } from '@/lib/errors.ts';
import { openRoute } from '@/lib/http/route.ts';

const notFound = openRoute(async () => {
  throw new FootnoteError('not_found', 'There is no such route. They are listed in docs/api.md.');
});

export { notFound as DELETE, notFound as GET, notFound as PATCH, notFound as POST, notFound as PUT };
