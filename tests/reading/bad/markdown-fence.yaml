```yaml
name: Sensor
```
