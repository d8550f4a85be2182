// A Netlify build plugin, named in netlify.toml. Delete both if you deploy elsewhere.
export const onPreBuild = ({ inputs, utils }) => utils.cache.restore(inputs.folder);
export const onPostBuild = ({ inputs, utils }) => utils.cache.save(inputs.folder);
