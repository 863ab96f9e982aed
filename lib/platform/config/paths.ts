import { join } from 'node:path';

export const PACKAGE_ROOT = join(import.meta.dirname, '..', '..', '..');
export const SAMPLE_FOLDER = join(PACKAGE_ROOT, 'knowledge-base');
export const PROMPTS_FOLDER = join(PACKAGE_ROOT, 'prompts');
export const WIDGET_LOADER = join(PACKAGE_ROOT, 'lib', 'api', 'http', 'widget-loader.js');
