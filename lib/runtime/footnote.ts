import type { HelpdeskContext } from '../helpdesk/context.ts';
import type { IngestContext } from '../knowledge/context.ts';
import type { AccessContext } from '../platform/context.ts';

/** Every area's context in one value. `openFootnote` makes it, and only the wiring and the ways in see it whole. */
export interface Footnote extends AccessContext, IngestContext, HelpdeskContext {
  /** The source of the script that other sites load. */
  widgetLoader: string;
  close(): Promise<void>;
}
