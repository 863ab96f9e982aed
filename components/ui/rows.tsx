import type { ReactNode } from 'react';

/** A list that reads as well on a phone as on a desktop. Inside a `Card` it is `bare`. */
export function Rows({ label, bare, children }: { label: string; bare?: boolean; children: ReactNode }): ReactNode {
  const frame = bare ? '-my-3' : 'rounded-2xl border border-line bg-surface px-4';
  return (
    <ul aria-label={label} className={`divide-y divide-line ${frame}`}>
      {children}
    </ul>
  );
}

/** `children` are the row's badges and buttons. They drop below the text when there is no room. */
export function Row({
  title,
  detail,
  children,
}: {
  title: ReactNode;
  detail?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-1.5 py-3">
      <div className="min-w-0 flex-1 basis-52 wrap-anywhere">
        <div className="font-medium">
          <bdi>{title}</bdi>
        </div>
        {detail && <div className="mt-0.5 text-sm text-muted">{detail}</div>}
      </div>
      {children && <div className="flex flex-wrap items-center gap-2">{children}</div>}
    </li>
  );
}
