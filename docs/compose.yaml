# A server, two workers and PostgreSQL. From the project's root, with two secrets of your own:
#
#   DATABASE_PASSWORD=… SHADEGUIDE_API_KEYS=mylab:… docker compose -f docs/compose.yaml up --build
#
# The password becomes part of a URL, so keep it to letters and digits.
name: shadeguide

x-shadeguide: &shadeguide
  build: ..
  restart: unless-stopped
  depends_on:
    database:
      condition: service_healthy

x-database-url: &database-url postgres://shadeguide:${DATABASE_PASSWORD:?}@database/shadeguide

services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: shadeguide
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=shadeguide]
      interval: 3s
      retries: 20

  server:
    <<: *shadeguide
    command: [serve, --workers, "0"]
    environment:
      SHADEGUIDE_DATABASE: *database-url
      SHADEGUIDE_API_KEYS: ${SHADEGUIDE_API_KEYS:?}
    ports:
      - 127.0.0.1:8080:8080

  worker:
    <<: *shadeguide
    command: [worker, --workers, "1"]
    environment:
      SHADEGUIDE_DATABASE: *database-url
      # For a monitor on this project's network. The name `worker` resolves to each of them.
      SHADEGUIDE_METRICS_LISTEN: 0.0.0.0:8080
    deploy:
      replicas: 2

volumes:
  database:
