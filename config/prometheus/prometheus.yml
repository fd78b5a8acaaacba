# An example for a Prometheus server with two lathes.
rule_files:
  - alerts.yml

scrape_configs:
  - job_name: lathewatch
    scrape_interval: 15s
    # An agent that listens beyond loopback wants a copy of read-token from its data folder.
    # authorization:
    #   credentials_file: read-token
    static_configs:
      - targets: ["lathe-1.example:8470", "lathe-2.example:8470"]
