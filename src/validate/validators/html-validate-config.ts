export { UserConfigs } from '../../validators';
