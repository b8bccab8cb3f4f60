services:
  rung2p:
    build: .
    image: rung2p
    ports:
      # Set RUNG2P_LISTEN=0.0.0.0:8000 to serve other machines too.
      - "${RUNG2P_LISTEN:-127.0.0.1:8000}:8000"
    environment:
      # These pass through from the shell or from .env. docs/service.md lists the others.
      - RUNG2P_BASE_URL
      - RUNG2P_OPERATOR_NAME
      - RUNG2P_OPERATOR_EMAIL
      - RUNG2P_TERMS_URL
      - RUNG2P_PRIVACY_URL
      - RUNG2P_IMPRINT_URL
    volumes:
      - results:/data
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    stop_grace_period: 2m

volumes:
  results:
