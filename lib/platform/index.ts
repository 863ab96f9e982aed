/* What any server needs: settings, access, privacy, telemetry and jobs. */

export {
  guardedAgent,
  isAllowedHost,
  isOwnNetworkAddress,
  isPublicAddress,
  privateHostRefusal,
} from './address-guard.ts';
export type { PlatformContext } from './context.ts';
export { diskFull, outageOf } from './outage.ts';

export { audit, pageOfAuditEntries } from './access/audit.ts';
export {
  acceptInvitation,
  invite,
  type IssuedLink,
  issuePasswordLink,
  issueResetLink,
  requireInvitation,
  withdrawInvitation,
  withdrawResetLinks,
} from './access/invitations.ts';
export { createKey, getKeys, holderOf, revokeKey } from './access/keys.ts';
export { changeRole, getTeam, removeMember } from './access/members.ts';
export { assertMay, type Caller, may, RIGHTS_OF } from './access/rights.ts';
export { hashToken } from './access/tokens.ts';

export { type Config, defaultConfig, PROCESS_SETTINGS, type Strictness } from './config/config.ts';
export { emailAddress, isUuid, label, oneOf } from './config/kinds.ts';
export { type ModelConfig, type Price, PROVIDER_NAMES, type ProviderName } from './config/model-settings.ts';

export {
  cancelJob,
  getJob,
  type NewJob,
  pageOfJobs,
  retryJob,
  submitIfDue,
  submitJob,
  submitOnce,
  waitForJob,
} from './jobs/jobs.ts';

export { maskSensitive } from './privacy/mask.ts';
export { masked } from './privacy/masking.ts';

export { type Brand, loadBrand } from './settings/brand.ts';
export {
  changesSchema,
  DEFAULT_COLOUR,
  OPTIONAL_STEPS,
  DEFAULT_GREETING,
  type SecretName,
  type Settings,
  type SettingsChanges,
  shownSchema,
  type ShownSettings,
} from './settings/fields.ts';
export { readInstant } from './settings/instant.ts';
export { inLanguage, isFallback, languageSetting, type Wording } from './settings/languages.ts';
export { loadLogo, MAX_LOGO_BYTES, removeLogo, saveLogo } from './settings/logo.ts';
export { changeSettings, loadSecret, loadSettings, showSettings } from './settings/settings.ts';
