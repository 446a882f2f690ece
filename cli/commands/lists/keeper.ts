export default [] as const;
