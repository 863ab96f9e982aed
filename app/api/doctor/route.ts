import { route } from '@/lib/api/index.ts';
import { diagnoseRunning, diagnosisSchema } from '@/lib/runtime/index.ts';

export const GET = route(
  {
    summary: 'Check the database, models, keys, index and jobs',
    description: 'What `footnote doctor` prints. The status is 200 even when a check fails.',
    access: 'admin',
    reply: diagnosisSchema,
  },
  ({ app }) => diagnoseRunning(app),
);
