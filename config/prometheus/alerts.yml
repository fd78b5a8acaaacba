# Example alert rules. They expect the agents to be scraped by a job named lathewatch.
groups:
  - name: lathewatch
    rules:
      - alert: LathewatchDown
        expr: up{job="lathewatch"} == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "The agent at {{ $labels.instance }} does not answer, so its lathe is not watched."

      - alert: LathewatchStale
        expr: lathewatch_status_age_seconds > 10
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.machine }}: the agent answers, but its figures are old."

      - alert: LathewatchPartFaulty
        expr: lathewatch_healthy == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.machine }}: the {{ $labels.part }} has a fault."

      - alert: LathewatchToolAlarm
        expr: lathewatch_alarms{level="alarm", kind=~"wear|breakage|overload|missing-cut|chatter"} > 0
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.machine }}: a {{ $labels.kind }} alarm stands."

      - alert: LathewatchEdgeNearlyWorn
        expr: lathewatch_edge_wear_meters / lathewatch_edge_wear_limit_meters > 0.8
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.machine }}: tool {{ $labels.tool }} is past 80 % of its wear limit."

      - alert: LathewatchLosingFrames
        expr: increase(lathewatch_frames_lost_total[10m]) > 0
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.machine }}: force samples were lost. A pass with a gap gives no offset."

      # Set the 20 µm to suit the part's tolerance.
      - alert: LathewatchBoreOffSize
        expr: abs(lathewatch_bore_gauged_error_meters) > 20e-6
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.machine }}: the last gauged bore is more than 20 µm off size."
