/** Servers name the field in two ways. Inside a JSON string its quotes would be escaped, so text cannot imitate it. */
const THOUGHT = /"reasoning(?:_content)?"\s*:\s*("(?:[^"\\]|\\.)+")/;

interface Options {
  streamOptions: boolean;
  onThought(text: string): void;
  send?: typeof fetch;
}

/**
 * What OpenAI's package lacks for other servers. It always sends `stream_options`, and it hands over
 * nothing of a stream, not even raw events, until the thinking is over and text has come.
 */
export function chatCompletionsFetch({ streamOptions, onThought, send = fetch }: Options): typeof fetch {
  return async (url, init) => {
    const body = streamOptions
      ? init?.body
      : JSON.stringify({ ...JSON.parse(init?.body as string), stream_options: undefined });
    const response = await send(url, { ...init, body });
    if (!response.ok || !response.body) return response;

    const decoder = new TextDecoder();
    let unfinished = '';
    const watcher = new TransformStream<Uint8Array, Uint8Array>({
      transform(bytes, controller) {
        const lines = (unfinished + decoder.decode(bytes, { stream: true })).split('\n');
        unfinished = lines.pop()!;
        for (const line of lines) {
          const thought = THOUGHT.exec(line)?.[1];
          if (thought) onThought(JSON.parse(thought));
        }
        controller.enqueue(bytes);
      },
    });
    return new Response(response.body.pipeThrough(watcher), response);
  };
}
