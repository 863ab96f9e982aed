/**
 * Served as it is, inside /widget.js. It must stay small and need no build.
 * @param {{title: string, accent: string}} brand
 */
export function addWidget({ title, accent }) {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const origin = new URL(script.src).origin;
  const storageKey = `footnote.conversation ${origin}`;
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
  const panel = root.appendChild(document.createElement('section'));
  const status = panel.appendChild(document.createElement('p'));
  const frame = document.createElement('iframe');
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.ariaHidden = 'true';
  status.role = 'status';
  button.ariaLabel = panel.ariaLabel = frame.title = title;

  /** @type {string | null | undefined} */
  let token = script.dataset.customerToken;
  /** @type {string | null} */
  let conversationId = null;
  try {
    conversationId = localStorage.getItem(storageKey);
  } catch {
    // With no storage, a conversation lasts as long as the page.
  }

  const start = () =>
    panel.className && frame.contentWindow?.postMessage({ type: 'start', token, conversationId }, origin);

  /** @param {boolean} open */
  function show(open) {
    panel.hidden = !open;
    button.ariaExpanded = String(open);
    outline.setAttribute('d', open ? 'M5 9l7 7 7-7' : 'M6 4h12a3 3 0 0 1 3 3v7a3 3 0 0 1-3 3H9l-6 4V7a3 3 0 0 1 3-3z');
    if (!open) return;
    if (panel.className) return frame.focus();
    status.textContent = 'Loading…';
    frame.src = `${origin}/embed`;
    panel.append(frame);
  }

  frame.onload = () =>
    setTimeout(() => {
      if (panel.className) return;
      status.textContent = 'The chat is not available just now.';
      console.warn(`Footnote: is ${location.origin} among the allowed sites, at ${origin}/admin/widget?`);
    }, 4000);
  button.onclick = () => show(Boolean(panel.hidden));
  addEventListener('message', ({ source, origin: sender, data }) => {
    if (source !== frame.contentWindow || sender !== origin) return;
    if (data.type === 'ready') {
      panel.className = 'ready';
      start();
      frame.focus();
    } else if (data.type === 'close') {
      show(false);
      button.focus();
    } else if (data.type === 'conversation') {
      conversationId = data.conversationId;
      try {
        localStorage.setItem(storageKey, conversationId ?? '');
      } catch {
        // As above.
      }
    }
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
  if (document.body) document.body.append(holder);
  else addEventListener('DOMContentLoaded', () => document.body.append(holder));
}
