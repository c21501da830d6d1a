apiVersion: v1
kind: Service
metadata:
  name: curvebound
  labels:
    app.kubernetes.io/name: curvebound
spec:
  selector:
    app.kubernetes.io/name: curvebound
  ports:
    - name: http
      port: 80
      targetPort: http
      appProtocol: http
