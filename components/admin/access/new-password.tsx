import type { ReactNode } from 'react';
import { Input } from '../../ui/field.tsx';
import { PASSWORD_LENGTH } from '@/lib/common/index.ts';

export function NewPassword({ label, name }: { label: string; name: string }): ReactNode {
  const { min, max } = PASSWORD_LENGTH;
  return (
    <Input
      label={label}
      name={name}
      type="password"
      autoComplete="new-password"
      hint={`At least ${min} characters.`}
      minLength={min}
      maxLength={max}
      required
    />
  );
}
