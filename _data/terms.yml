- term: Job
  definition: One command that Widget runs on a schedule.
- term: Queue
  definition: The jobs that are due and waiting for a worker.
- term: Worker
  definition: A process that takes jobs from a queue and runs them.
