# FRAMEFARM_API_KEY=... POSTGRES_PASSWORD=... docker compose -f docker/compose.yaml up --scale node=4
# For pages that need a browser, also set FRAMEFARM_ALLOW_SCRIPTS=true and put --profile scripts before "up".
name: framefarm

x-farm: &farm
  build:
    context: ..
    dockerfile: docker/Dockerfile
  # A node that the cluster has given up for dead ends itself, and comes back as a new one.
  restart: unless-stopped
  stop_grace_period: 45s
  volumes: ["store:/data"]
  depends_on:
    postgres:
      condition: service_healthy

x-database: &database
  FRAMEFARM_POSTGRES: Host=postgres;Username=postgres;Password=${POSTGRES_PASSWORD:?choose a password}

services:
  server:
    <<: *farm
    command: [serve, --workers, "0"]
    ports: ["127.0.0.1:5080:8080"]
    environment:
      <<: *database
      FRAMEFARM_API_KEY: ${FRAMEFARM_API_KEY:?choose a key}
      FRAMEFARM_ALLOW_SCRIPTS: ${FRAMEFARM_ALLOW_SCRIPTS:-false}

  node:
    <<: *farm
    command: [node]
    environment: *database
    deploy:
      replicas: 2

  script-node:
    <<: *farm
    profiles: [scripts]
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: chromium
    command: [node, --allow-scripts]
    environment: *database
    # Chromium makes its sandbox from user namespaces, which Docker's default profile forbids.
    security_opt: ["seccomp=./chromium-seccomp.json"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 2s
      retries: 30

volumes:
  store:
  database:
