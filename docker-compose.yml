services:
  db:
    image: pgvector/pgvector:pg17
    restart: unless-stopped
    environment:
      POSTGRES_USER: footnote
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-footnote}
    # For running the app outside Docker: `docker compose up db`.
    ports:
      - '127.0.0.1:${POSTGRES_PORT:-5432}:5432'
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ['CMD', 'pg_isready', '-h', '127.0.0.1', '-U', 'footnote']
      interval: 2s
      retries: 30

  app:
    build: .
    init: true
    restart: unless-stopped
    # Longer than a shutdown may wait: MODEL_TIMEOUT_SECONDS and 20 more.
    stop_grace_period: 90s
    depends_on:
      db:
        condition: service_healthy
    env_file:
      - path: .env
        required: false
    # These win over .env, whose paths and addresses are the host's.
    environment:
      DATABASE_URL: postgres://footnote:${POSTGRES_PASSWORD:-footnote}@db:5432/footnote
      HOST: 0.0.0.0
      PORT: 3000
      DATA_DIR: /data
      MODEL_CACHE_DIR: /data/models
    ports:
      - '127.0.0.1:${PORT:-3000}:3000'
    volumes:
      - app:/data

volumes:
  postgres:
  app:
