import type { ProviderName } from '@/lib/platform/index.ts';

interface Provider {
  name: string;
  /** Where its key is found. Without this, a key is optional. */
  keyPlace?: string;
  /** An example, for one that has no usual address. */
  address?: string;
}

export const PROVIDERS: Record<ProviderName, Provider> = {
  openai: { name: 'OpenAI', keyPlace: 'at platform.openai.com, under API keys' },
  anthropic: { name: 'Anthropic (Claude)', keyPlace: 'in the Claude Console, under API keys' },
  google: { name: 'Google (Gemini)', keyPlace: 'in Google AI Studio, under API keys' },
  azure: {
    name: 'Azure OpenAI',
    keyPlace: 'in the Azure portal, with your resource’s address',
    address: 'https://your-resource.openai.azure.com',
  },
  ollama: { name: 'Ollama', address: 'http://127.0.0.1:11434' },
  compatible: { name: 'Another server that works like OpenAI', address: 'https://models.example.com/v1' },
};

/** "openai:gpt-6-luna" as "gpt-6-luna from OpenAI". */
export function spokenName(model: string): string {
  const [provider, ...id] = model.split(':') as [ProviderName, ...string[]];
  return provider === 'compatible' ? id.join(':') : `${id.join(':')} from ${PROVIDERS[provider].name}`;
}
