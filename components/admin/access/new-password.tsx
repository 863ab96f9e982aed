import type { ReactNode } from 'react';
import { PASSWORD_LENGTH } from '@/lib/common/index.ts';
import { Input } from '../../ui/field.tsx';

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
