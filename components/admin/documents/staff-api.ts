import type { DocumentPage } from '@/lib/ingest/documents.ts';
import type { SyncReport } from '@/lib/ingest/sync-folder.ts';
import type { UploadReceipt } from '@/lib/ingest/upload.ts';
import { request } from '../../request.ts';

export interface StaffApi {
  list(cursor?: string): Promise<DocumentPage>;
  upload(file: File): Promise<UploadReceipt>;
  remove(id: string): Promise<unknown>;
  syncFolder(): Promise<SyncReport>;
}

export function staffApi(token: string): StaffApi {
  const headers = { Authorization: `Bearer ${token}`, Accept: 'application/json' };
  const json = async <Body>(path: string, init?: RequestInit): Promise<Body> =>
    (await request(path, { ...init, headers })).json();
  return {
    list: (cursor = '') => json(`/api/documents?cursor=${cursor}`),
    upload(file) {
      const body = new FormData();
      body.set('file', file);
      return json('/api/documents/upload', { method: 'POST', body });
    },
    remove: (id) => request(`/api/documents/${id}`, { method: 'DELETE', headers }),
    syncFolder: () => json('/admin/ingest', { method: 'POST' }),
  };
}
