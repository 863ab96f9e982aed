import { route } from '@/lib/api/index.ts';
import { FootnoteError } from '@/lib/common/index.ts';

const notFound = route({ summary: 'Refuse an unknown route', access: 'open' }, async () => {
  throw new FootnoteError('not_found', 'There is no such route. They are listed at /reference.');
});

export { notFound as DELETE, notFound as GET, notFound as PATCH, notFound as POST, notFound as PUT };
