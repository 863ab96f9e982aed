import { departmentFields, departmentReply, route } from '@/lib/api/index.ts';
import { nameDepartment, removeDepartment } from '@/lib/helpdesk/index.ts';

export const PATCH = route(
  { summary: 'Rename a department', access: 'admin', body: departmentFields, reply: departmentReply },
  ({ app, params, body, about }) => {
    about(body.name);
    return nameDepartment(app, body.name, params.departmentId);
  },
);

export const DELETE = route(
  {
    summary: 'Delete a department',
    description: 'Its tickets go back to their `department`. The standard four cannot be deleted.',
    access: 'admin',
  },
  async ({ app, params, about }) => about((await removeDepartment(app, params.departmentId!)).name),
);
