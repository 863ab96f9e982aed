FROM node:24-bookworm-slim
WORKDIR /app
ENV ONNXRUNTIME_NODE_INSTALL=skip

COPY package.json package-lock.json ./
COPY cli/prepare.mjs cli/
RUN npm ci --no-audit --no-fund && npm cache clean --force
COPY . .
RUN node cli/main.ts build && mkdir /data && chown -R node:node /data .next

ENV HOST=0.0.0.0 DATA_DIR=/data MODEL_CACHE_DIR=/data/models
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=5m CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
# The heap flags are those of cli/launch.mjs.
ENTRYPOINT ["node", "--max-semi-space-size=16", "--heap-growing-percent=30", "cli/main.ts"]
CMD ["start"]
