/**
 * Served as it is, inside /widget.js. It must stay small and need no build.
 * @param {{accent: string, words: import('./widget.ts').LauncherWords, languages: string[]}} given
 */
export function addWidget({ accent, words, languages }) {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const origin = new URL(script.src).origin;
  if ('Footnote' in window) return;

  const holder = document.createElement('footnote-chat');
  const root = holder.attachShadow({ mode: 'open' });
  // An adopted sheet needs no exception in the host's content policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    :host { all: initial !important }
    :host::before, :host::after { content: none !important }
    [hidden] { display: none }
    button, section { position: fixed; right: 20px; z-index: 2147483000; box-shadow: 0 6px 28px #0004 }
    button { bottom: 20px; width: 56px; height: 56px; padding: 15px; border: 0; border-radius: 50%; background: ${accent}; cursor: pointer }
    button:focus-visible { outline: 2px solid #fff; box-shadow: 0 0 0 5px #000 }
    b { position: absolute; top: -4px; right: -4px; box-sizing: border-box; min-width: 24px; padding: 0 5px; border: 2px solid #fff;
      border-radius: 12px; background: #b3261e; color: #fff; font: 600 12px/20px system-ui, sans-serif }
    svg { display: block; fill: none; stroke: #fff; stroke-width: 2; stroke-linecap: round; stroke-linejoin: round }
    section { bottom: 88px; width: 400px; height: min(660px, 100dvh - 108px); border-radius: 16px; overflow: hidden;
      color-scheme: light dark; background: Canvas; color: CanvasText; font: 15px/1.5 system-ui, sans-serif }
    p { margin: 0; padding: 24px }
    iframe { position: absolute; inset: 0; width: 100%; height: 100%; border: 0; visibility: hidden }
    .ready iframe { visibility: visible }
    .ready p { display: none }
    @media (max-width: 480px), (max-height: 480px) {
      section { right: 10px; width: calc(100vw - 20px) }
      .ready { inset: 0; width: auto; height: auto; border-radius: 0; z-index: 2147483001 }
    }
    @media print { button, section { display: none } }`);
  root.adoptedStyleSheets = [sheet];

  const button = root.appendChild(document.createElement('button'));
  const icon = button.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'svg'));
  const outline = icon.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'path'));
  const badge = button.appendChild(document.createElement('b'));
  const panel = root.appendChild(document.createElement('section'));
  const status = panel.appendChild(document.createElement('p'));
  const frame = document.createElement('iframe');
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.ariaHidden = 'true';
  status.role = 'status';

  let unread = 0;
  function label() {
    for (const element of [button, panel]) Object.assign(element, { lang: words.lang, dir: words.dir });
    panel.ariaLabel = frame.title = words.title;
    badge.hidden = !(panel.hidden && unread > 0);
    badge.textContent = unread > 9 ? '9+' : String(unread);
    button.ariaLabel = badge.hidden
      ? words.title
      : `${words.title}. ${words.unread.replace('{count}', String(unread))}`;
  }

  // The frame's server makes the same choice, with Accept-Language for the browser's list.
  const named = [script.dataset.language ?? '', document.documentElement.lang].filter(Boolean);
  const language = [...named, ...navigator.languages]
    .map((tag) => tag.toLowerCase().replace(/[-_].*/, ''))
    .find((base) => languages.includes(base));
  if (language && language !== words.lang)
    import(`${origin}/widget-words.js?language=${language}`).then(
      (module) => ((words = module.default), label()),
      () => {},
    );

  /** Gives what is stored under a name, after storing `value` if there is one.
   * @param {string} name
   * @param {string | null} [value]
   */
  function stored(name, value) {
    try {
      const key = `footnote.${name} ${origin}`;
      if (value !== undefined) localStorage.setItem(key, value ?? '');
      return localStorage.getItem(key);
    } catch {
      // With no storage, a conversation lasts as long as the page.
      return value;
    }
  }

  /** @type {string | null | undefined} */
  let token = script.dataset.customerToken;
  let conversationId = stored('conversation');
  let tickets = stored('tickets');

  const start = () =>
    panel.className &&
    frame.contentWindow?.postMessage({ type: 'start', token, conversationId, tickets, isClosed: panel.hidden }, origin);

  function load() {
    status.textContent = words.loading;
    frame.src = `${origin}/embed?${new URLSearchParams(named.map((tag) => ['language', tag]))}`;
    panel.append(frame);
  }

  /** @param {boolean} open */
  function show(open) {
    panel.hidden = !open;
    button.ariaExpanded = String(open);
    outline.setAttribute('d', open ? 'M5 9l7 7 7-7' : 'M6 4h12a3 3 0 0 1 3 3v7a3 3 0 0 1-3 3H9l-6 4V7a3 3 0 0 1 3-3z');
    label();
    start();
    if (open && panel.className) frame.focus();
    else if (open) load();
  }

  frame.onload = () =>
    setTimeout(() => {
      if (panel.className) return;
      status.textContent = words.unavailable;
      console.warn(`Footnote: is ${location.origin} among the allowed sites, at ${origin}/admin/widget?`);
    }, 4000);
  button.onclick = () => show(Boolean(panel.hidden));
  addEventListener('message', ({ source, origin: sender, data }) => {
    if (source !== frame.contentWindow || sender !== origin) return;
    if (data.type === 'ready') {
      panel.className = 'ready';
      start();
      if (!panel.hidden) frame.focus();
    } else if (data.type === 'close') {
      show(false);
      button.focus();
    } else if (data.type === 'conversation') {
      conversationId = stored('conversation', data.conversationId);
    } else if (data.type === 'tickets') {
      tickets = stored('tickets', data.tickets);
    } else if (data.type === 'unread') {
      unread = Number(data.count);
      label();
    }
  });
  // A reply that was read in another tab is read here too.
  addEventListener('storage', () => {
    if (tickets === stored('tickets')) return;
    tickets = stored('tickets');
    if (frame.isConnected) start();
    else if (tickets) load();
  });

  const commands = {
    open: () => show(true),
    close: () => show(false),
    /** @param {string | null} customerToken */
    identify(customerToken) {
      token = customerToken;
      start();
    },
  };
  Object.assign(window, { Footnote: commands });
  show(false);
  // The frame watches for the team's replies, so a customer who waits for one gets it before opening the chat.
  if (tickets) load();
  if (document.body) document.body.append(holder);
  else addEventListener('DOMContentLoaded', () => document.body.append(holder));
}
