import { serveTask } from "../tasks/serve.ts";
import { doJob, type Job } from "./jobs.ts";

serveTask((job: Job) => doJob(job));
