apiVersion: apps/v1
kind: Deployment
metadata:
  name: curvebound
  labels:
    app.kubernetes.io/name: curvebound
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: curvebound
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: curvebound
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # They would add variables named CURVEBOUND_*, as the service's own settings are.
      enableServiceLinks: false
      # The longest that a pod takes to finish: --drain-delay, --timeout, and twice --client-timeout.
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: curvebound
      volumes:
        - name: maps
          configMap:
            name: curvebound-maps
      containers:
        - name: curvebound
          # Replace this with the name under which you pushed the image.
          image: curvebound:0.1.0
          ports:
            - name: http
              containerPort: 8080
          env:
            # Requests still arrive for a while after SIGTERM, until every node has heard that the pod is going.
            - name: CURVEBOUND_DRAIN_DELAY
              value: 5s
            - name: CURVEBOUND_MAX_MEMORY
              value: 1GiB
            # Maps are read only at the start, so restart the pods after you change one.
            - name: CURVEBOUND_MAP
              value: depot=/maps/depot.json
          volumeMounts:
            - name: maps
              mountPath: /maps
              readOnly: true
          resources:
            requests:
              cpu: 500m
              memory: 1Gi
            limits:
              # The service sizes its threads and its turns by this.
              cpu: "2"
              # Twice --max-memory, which is an estimate.
              memory: 2Gi
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
