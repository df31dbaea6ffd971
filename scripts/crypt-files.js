import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';

const PUBLIC = 'example-game/crypt/public';

/** The crypt is a Vite project to be copied, with its own `public/`. Among the other examples, this puts those files beside its page. */
export function cryptFiles() {
  return {
    name: 'crypt-files',
    configureServer({ middlewares }) {
      middlewares.use((request, _response, next) => {
        const [, file] = /^\/crypt\/([^?]+)/.exec(request.url) ?? [];
        if (file && existsSync(join(PUBLIC, decodeURI(file)))) request.url = `/crypt/public/${file}`;
        next();
      });
    },
    writeBundle: ({ dir }) => cpSync(PUBLIC, join(dir, 'crypt'), { recursive: true }),
  };
}
