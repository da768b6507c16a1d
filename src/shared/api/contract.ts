import type { z } from 'zod'

/** One call from the window to the service: the schema that its payload must pass, and the type of its answer. */
export interface Call<Input, Output> {
  readonly input: z.ZodType<Input>
  /** Carries the type only; never set. */
  readonly output?: Output
}

/** `call(schema).returns<Answer>()` */
export const call = <Input>(input: z.ZodType<Input>) => ({
  returns: <Output = void>(): Call<Input, Output> => ({ input })
})

export type InputOf<C> = C extends Call<infer Input, unknown> ? Input : never
export type OutputOf<C> = C extends Call<unknown, infer Output> ? Output : never

export type Handlers<Calls> = {
  [Name in keyof Calls]: (input: InputOf<Calls[Name]>) => OutputOf<Calls[Name]> | Promise<OutputOf<Calls[Name]>>
}
