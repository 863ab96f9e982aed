import type { Definition, List, Nodes, Parents, Root, Table } from 'mdast';
import { createElement, Fragment, type ReactNode } from 'react';

interface Context {
  definitions: Definition[];
  marker(citation: number): ReactNode;
  /** Names a task's checkbox. */
  done: string;
}

/**
 * A parsed answer as elements. HTML stays text. The general libraries for this go by way of an
 * HTML tree, whose code every visitor would have to load.
 */
export function renderMarkdown(tree: Root, marker: Context['marker'], done: string): ReactNode {
  return render(tree, { definitions: definitionsIn(tree), marker, done });
}

function definitionsIn(node: Nodes): Definition[] {
  if (node.type === 'definition') return [node];
  return 'children' in node ? node.children.flatMap(definitionsIn) : [];
}

/** As arguments, so that they need no keys. */
const together = (parts: ReactNode[]): ReactNode => createElement(Fragment, null, ...parts);

const inline = ({ children }: Parents, context: Context): ReactNode =>
  together(children.map((child) => render(child, context)));

/** With a line between them, which keeps their words apart in the page's text. */
const blocks = (parts: ReactNode[]): ReactNode => together(parts.flatMap((part) => ['\n', part]).slice(1));

function render(node: Nodes, context: Context): ReactNode {
  const within = ({ children }: Parents): ReactNode => blocks(children.map((child) => render(child, context)));
  switch (node.type) {
    case 'root':
      return within(node);
    case 'blockquote':
      return <blockquote>{within(node)}</blockquote>;
    case 'paragraph':
      return <p>{inline(node, context)}</p>;
    case 'heading':
      return createElement(`h${node.depth}`, null, inline(node, context));
    case 'list':
      return renderList(node, context);
    case 'table':
      return renderTable(node, context);
    case 'code':
      return (
        <pre>
          <code>{node.value}</code>
        </pre>
      );
    case 'thematicBreak':
      return <hr />;
    case 'break':
      return <br />;
    case 'inlineCode':
      return <code>{node.value}</code>;
    case 'strong':
      return <strong>{inline(node, context)}</strong>;
    case 'delete':
      return <del>{inline(node, context)}</del>;
    case 'emphasis':
      return node.data?.citation === undefined ? <em>{inline(node, context)}</em> : context.marker(node.data.citation);
    case 'link':
      return renderLink(node.url, node, context);
    case 'linkReference':
      return renderLink(
        context.definitions.find(({ identifier }) => identifier === node.identifier)?.url,
        node,
        context,
      );
    // An image would load without a click, and could carry the conversation to another site.
    case 'image':
    case 'imageReference':
      return node.alt;
    case 'footnoteReference':
      return `(${node.label})`;
    case 'footnoteDefinition':
      return (
        <div className="flex gap-1">
          ({node.label}) <div>{within(node)}</div>
        </div>
      );
    default:
      return 'value' in node && node.value;
  }
}

function renderLink(url: string | undefined, node: Parents, context: Context): ReactNode {
  if (!/^(?:https?|mailto):/i.test(url ?? '')) return inline(node, context);
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {inline(node, context)}
    </a>
  );
}

/** Only a paragraph keeps its line ends, as a step's label above its text needs. */
const isOneLine = ({ position }: Nodes): boolean => position?.start.line === position?.end.line;

function renderList({ ordered, start, spread, children: items }: List, context: Context): ReactNode {
  const isTight = !spread && !items.some((item) => item.spread);
  const entries = items.map(({ checked, children }, index) => (
    <li key={index}>
      {typeof checked === 'boolean' && (
        <input type="checkbox" checked={checked} disabled aria-label={context.done} className="me-1.5" />
      )}
      {blocks(
        children.map((child) =>
          isTight && child.type === 'paragraph' && isOneLine(child) ? inline(child, context) : render(child, context),
        ),
      )}
    </li>
  ));
  return ordered ? <ol start={start ?? undefined}>{blocks(entries)}</ol> : <ul>{blocks(entries)}</ul>;
}

function renderTable({ align, children }: Table, context: Context): ReactNode {
  const [head, ...body] = children.map(({ children: cells }, row) => (
    <tr key={row}>
      {align?.map((side, column) =>
        createElement(
          row === 0 ? 'th' : 'td',
          { key: column, style: { textAlign: side ?? undefined } },
          cells[column] && inline(cells[column], context),
        ),
      )}
    </tr>
  ));
  return (
    <table>
      <thead>{head}</thead>
      <tbody>{body}</tbody>
    </table>
  );
}
