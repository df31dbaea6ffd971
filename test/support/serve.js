import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';

const TYPES = { '': 'text/html', '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves `{ path: body }` on a free loopback port. A body may be a function of the request. */
export async function serve(files, headers = {}) {
  const server = createServer(async (request, response) => {
    const path = decodeURI(request.url.split('?')[0]);
    const body = typeof files[path] === 'function' ? await files[path](request) : files[path];
    const status = body === undefined && path !== '/favicon.ico' ? 404 : 200;
    response
      .writeHead(status, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream', ...headers })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export function serveFolder(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const files = names.flatMap((name) => {
    const [path, body] = [`/${name.replaceAll(sep, '/')}`, readFileSync(join(folder, name))];
    return [path, path.replace(/index\.html$/, '')].map((each) => [each, body]);
  });
  return serve(Object.fromEntries(files));
}
