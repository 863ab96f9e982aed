entry: reception
agents:
  reception:
    description: General questions about the company, its products and its warranty
    handsOverTo: [orders, billing]
  orders:
    description: Shipping, delivery, tracking a parcel, and returning an order
    instructions: Give the order number in every answer about an order.
    filter: team == 'orders'
    tools: [order_status, start_return]
    handsOverTo: [billing]
  billing:
    description: Invoices, payment methods, charges and subscriptions
    filter: team == 'billing'
    handsOverTo: [orders]
