# config.json stands for a file that the product's build writes. Writers improve it here.
properties:
  workers:
    description: How many jobs may run at once.
    docs: Start with one worker for each processor core.
