widget:
  product_name: Widget
  default_port: 8400
