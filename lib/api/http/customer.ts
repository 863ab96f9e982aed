import { FootnoteError } from '../../common/index.ts';
import { verifyCustomer } from '../../helpdesk/index.ts';
import type { Call } from './route.ts';

/** The signed-in customer, if the request names one. A token that is wrong is an error, never an anonymous visit. */
export async function customerOf(
  { app, request }: Pick<Call, 'app' | 'request'>,
  given?: string,
): Promise<string | undefined> {
  const token = given ?? request.headers.get('x-customer-token');
  return token ? verifyCustomer(app, token) : undefined;
}

export async function requireCustomer(call: Pick<Call, 'app' | 'request'>): Promise<string> {
  const customerId = await customerOf(call);
  if (!customerId) throw new FootnoteError('unauthorized', 'Send the customer\'s token as "X-Customer-Token".');
  return customerId;
}
