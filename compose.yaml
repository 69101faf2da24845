# A cluster on one machine, for trying it:
#   export NAVCLUSTER_TOKEN=$(openssl rand -hex 16) DATABASE_PASSWORD=$(openssl rand -hex 16)
#   docker compose up --build --scale worker=2
name: navcluster

x-node: &node
  build: .
  restart: unless-stopped
  stop_grace_period: 90s
  volumes:
    - store:/store

x-settings: &settings
  NAVCLUSTER_JOIN: seed:4053
  NAVCLUSTER_BIND: 0.0.0.0
  NAVCLUSTER_STORE: /store

services:
  seed:
    <<: *node
    command: [seed, --listen, "seed:4053"]
    environment: *settings

  coordinator:
    <<: *node
    command: [coordinator, --listen, "coordinator:4053", --urls, "http://0.0.0.0:8080"]
    environment:
      <<: *settings
      NAVCLUSTER_TOKEN: ${NAVCLUSTER_TOKEN:?Set it to 16 characters or more.}
      NAVCLUSTER_DATABASE: Host=postgres;Username=navcluster;Database=navcluster
      PGPASSWORD: ${DATABASE_PASSWORD:?Set it to a password for the journal.}
    ports:
      - 127.0.0.1:8080:8080
    depends_on: [seed, postgres]

  worker:
    <<: *node
    # Replicas share the service's name, so each goes by its own address.
    entrypoint: [sh, -c, 'exec navcluster worker --listen "$$(hostname -i | cut -d" " -f1):4053"']
    environment: *settings
    depends_on: [seed]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: navcluster
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD}
    volumes:
      - journal:/var/lib/postgresql/data

volumes:
  store:
  journal:
