# Two replicas of Wabi on one PostgreSQL, behind nginx. See docs/install.md.
name: wabi

services:
  proxy:
    image: nginx:stable
    ports:
      - ${WABI_LISTEN:-127.0.0.1:8080}:80
    volumes:
      - ./deploy/nginx/compose.conf:/etc/nginx/conf.d/default.conf:ro
      - ./deploy/nginx/wabi-proxy.conf:/etc/nginx/snippets/wabi-proxy.conf:ro
    depends_on:
      wabi:
        condition: service_healthy
        restart: true # new replicas have new addresses
    restart: unless-stopped

  wabi:
    build: .
    deploy:
      replicas: 2
    environment:
      WABI_DATABASE: postgres://wabi@database/wabi
      PGPASSWORD: ${POSTGRES_PASSWORD:?put POSTGRES_PASSWORD in .env}
      WABI_PUBLIC_URL: ${WABI_PUBLIC_URL:-http://127.0.0.1:8080}
    mem_limit: 2g # twice -max-memory
    stop_grace_period: 20s # requests under way get the time limit, plus 5 s
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: wabi
      POSTGRES_DB: wabi
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, wabi]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
