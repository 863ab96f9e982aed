import { z } from 'zod';
import { departmentFields, departmentReply, route } from '@/lib/api/index.ts';
import { listDepartments, nameDepartment } from '@/lib/helpdesk/index.ts';

export const GET = route(
  { summary: 'List the departments', access: 'tickets', reply: z.object({ departments: z.array(departmentReply) }) },
  async ({ app }) => ({ departments: await listDepartments(app.db) }),
);

export const POST = route(
  { summary: 'Add a department', access: 'admin', body: departmentFields, status: 201, reply: departmentReply },
  ({ app, body, about }) => {
    about(body.name);
    return nameDepartment(app, body.name);
  },
);
